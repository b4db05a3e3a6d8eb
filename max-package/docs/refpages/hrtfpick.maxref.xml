<?xml version="1.0" encoding="utf-8" standalone="yes"?>
<!-- Written by make max-reference. -->
<c74object name="hrtfpick" module="tragus" category="tragus">
  <digest>Find the head that suits a listener</digest>
  <description>Make it as <m>hrtfpick</m>. The last outlet reports <m>ready</m>, <m>progress</m>, <m>error</m> and answers. Defaults are in brackets, and an array is a <o>buffer~</o>.</description>
  <methodlist>
    <method name="score">
      <arglist><arg name="listener" optional="0" type="symbol"/><arg name="head" optional="0" type="symbol"/></arglist>
      <digest>Predict the errors; reports score, quadrant error (%) and polar error</digest>
      <description>
        <m>score listener head</m>: predict the errors; reports score, quadrant error (%) and polar error<br/>
      </description>
    </method>
    <method name="add">
      <arglist><arg name="head" optional="0" type="list"/></arglist>
      <digest>Put SOFA files or tables into the catalogue</digest>
      <description>
        <m>add head ...</m>: put SOFA files or tables into the catalogue<br/>
      </description>
    </method>
    <method name="validate">
      <arglist><arg name="listener" optional="0" type="list"/></arglist>
      <digest>Add other listeners, on whom subset tries its choice</digest>
      <description>
        <m>validate listener ...</m>: add other listeners, on whom subset tries its choice<br/>
      </description>
    </method>
    <method name="clear">
      <arglist></arglist>
      <digest>Empty both lists</digest>
      <description>
        <m>clear</m>: empty both lists<br/>
      </description>
    </method>
    <method name="rank">
      <arglist><arg name="listener" optional="0" type="symbol"/></arglist>
      <digest>The catalogue, best first; reports rank, place, head and both errors</digest>
      <description>
        <m>rank listener</m>: the catalogue, best first; reports rank, place, head and both errors<br/>
      </description>
    </method>
    <method name="subset">
      <arglist></arglist>
      <digest>Reduce the catalogue; reports each pick, covered and validation</digest>
      <description>
        <m>subset</m>: reduce the catalogue; reports each pick, covered and validation<br/>
      </description>
    </method>
    <method name="raw">
      <arglist><arg name="0/1" optional="0" type="int"/></arglist>
      <digest>Leave in what all directions share (0)</digest>
      <description>
        <m>raw 0/1</m>: leave in what all directions share (0)<br/>
      </description>
    </method>
    <method name="polar">
      <arglist><arg name="low" optional="0" type="float"/><arg name="high" optional="0" type="float"/></arglist>
      <digest>The angles to use: 0 in front, 90 above (-90 270)</digest>
      <description>
        <m>polar low high</m>: the angles to use: 0 in front, 90 above (-90 270)<br/>
      </description>
    </method>
    <method name="test">
      <arglist><arg name="head" optional="0" type="list"/></arglist>
      <digest>Start a listening test; reports trial: head, azimuth, radius, trials left</digest>
      <description>
        <m>test head ...</m>: start a listening test; reports trial: head, azimuth, radius, trials left<br/>
      </description>
    </method>
    <method name="answer">
      <arglist><arg name="az" optional="0" type="float"/><arg name="externalisation" optional="0" type="float"/></arglist>
      <digest>Where it was heard; reports the next trial, or each result and best</digest>
      <description>
        <m>answer az externalisation</m>: where it was heard; reports the next trial, or each result and best<br/>
      </description>
    </method>
    <method name="undo">
      <arglist></arglist>
      <digest>Take back the last answer; reports its trial again</digest>
      <description>
        <m>undo</m>: take back the last answer; reports its trial again<br/>
      </description>
    </method>
    <method name="more">
      <arglist></arglist>
      <digest>Another round for the heads that were reported as tied</digest>
      <description>
        <m>more</m>: another round for the heads that were reported as tied<br/>
      </description>
    </method>
    <method name="write">
      <arglist><arg name="file" optional="0" type="symbol"/></arglist>
      <digest>Save the answers as CSV; reports written and its path</digest>
      <description>
        <m>write file</m>: save the answers as CSV; reports written and its path<br/>
      </description>
    </method>
    <method name="keep">
      <arglist><arg name="head" optional="0" type="symbol"/><arg name="radius" optional="1" type="float"/></arglist>
      <digest>Make a table this user's default head; reports kept and its path</digest>
      <description>
        <m>keep head [radius]</m>: make a table this user's default head; reports kept and its path<br/>
      </description>
    </method>
    <method name="forget">
      <arglist></arglist>
      <digest>Make kemar the default again</digest>
      <description>
        <m>forget</m>: make kemar the default again<br/>
      </description>
    </method>
    <method name="wait">
      <arglist></arglist>
      <digest>Block until background work is done: for offline renders</digest>
      <description>
        <m>wait</m>: block until background work is done: for offline renders<br/>
      </description>
    </method>
    <method name="cancel">
      <arglist></arglist>
      <digest>Drop background work and any write that waits for it; settings still apply</digest>
      <description>
        <m>cancel</m>: drop background work and any write that waits for it; settings still apply<br/>
      </description>
    </method>
    <method name="version">
      <arglist></arglist>
      <digest>Report the version of tragus, and print it</digest>
      <description>
        <m>version</m>: report the version of tragus, and print it<br/>
      </description>
    </method>
  </methodlist>
  <attributelist>
    <attribute name="model" get="1" set="1" type="int" size="1">
      <digest>Baumgartner's model of 2014 or of 2013 (2014)</digest>
      <description>
        <m>model year</m>: Baumgartner's model of 2014 or of 2013 (2014)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="int" size="1" value="2014"/></attributelist>
    </attribute>
  </attributelist>
  <seealsolist>
    <seealso name="tragus~"/>
    <seealso name="hrtfpar~"/>
    <seealso name="hrtfconv~"/>
    <seealso name="ism~"/>
    <seealso name="hrtfambi~"/>
    <seealso name="hpeq~"/>
    <seealso name="hrtffit"/>
    <seealso name="tragus-osc"/>
  </seealsolist>
</c74object>
