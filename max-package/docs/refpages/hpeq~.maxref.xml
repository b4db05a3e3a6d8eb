<?xml version="1.0" encoding="utf-8" standalone="yes"?>
<!-- Written by make max-reference. -->
<c74object name="hpeq~" module="tragus" category="tragus">
  <digest>Correct a pair of headphones</digest>
  <description>Make it as <m>hpeq~ [file ...]</m>. The last outlet reports <m>ready</m>, <m>progress</m>, <m>error</m> and answers. Defaults are in brackets, and an array is a <o>buffer~</o>.</description>
  <methodlist>
    <method name="open">
      <arglist><arg name="file" optional="0" type="list"/></arglist>
      <digest>Measurements or a finished correction; left, right and correction may stand before files</digest>
      <description>
        <m>open file ...</m>: measurements or a finished correction; left, right and correction may stand before files<br/>
      </description>
    </method>
    <method name="target">
      <arglist><arg name="arguments" optional="0" type="list"/></arglist>
      <digest>The file's own target if it has one, or else flat; or flat (auto); and other forms</digest>
      <description>
        <m>target auto/flat</m>: the file's own target if it has one, or else flat; or flat (auto)<br/>
        <m>target file</m>: a curve, or a table's diffuse field, for this and later measurements<br/>
      </description>
    </method>
    <method name="range">
      <arglist><arg name="arguments" optional="0" type="list"/></arglist>
      <digest>The frequencies that are corrected (55 16000); and other forms</digest>
      <description>
        <m>range low high</m>: the frequencies that are corrected (55 16000)<br/>
        <m>range auto</m>: those, or all that a finished correction has, as at the start<br/>
      </description>
    </method>
    <method name="shelves">
      <arglist><arg name="0/1" optional="0" type="int"/></arglist>
      <digest>A low and a high shelf as well (0)</digest>
      <description>
        <m>shelves 0/1</m>: a low and a high shelf as well (0)<br/>
      </description>
    </method>
    <method name="band">
      <arglist><arg name="arguments" optional="0" type="list"/></arglist>
      <digest>Change band i of both ears, or add the next; and other forms</digest>
      <description>
        <m>band i Hz dB Q</m>: change band i of both ears, or add the next<br/>
        <m>band left/right i Hz dB Q</m>: the same for one ear<br/>
      </description>
    </method>
    <method name="preamp">
      <arglist><arg name="arguments" optional="0" type="list"/></arglist>
      <digest>The gain before the bands; and other forms</digest>
      <description>
        <m>preamp dB</m>: the gain before the bands<br/>
        <m>preamp auto</m>: the gain that brings the highest level to 0 dB<br/>
      </description>
    </method>
    <method name="clear">
      <arglist></arglist>
      <digest>Remove the correction and its edits</digest>
      <description>
        <m>clear</m>: remove the correction and its edits<br/>
      </description>
    </method>
    <method name="bands">
      <arglist></arglist>
      <digest>Report each ear's preamp and bands</digest>
      <description>
        <m>bands</m>: report each ear's preamp and bands<br/>
      </description>
    </method>
    <method name="curve">
      <arglist><arg name="left" optional="0" type="symbol"/><arg name="right" optional="1" type="symbol"/></arglist>
      <digest>Put each ear's level, from 20 Hz to 20 kHz, into an array</digest>
      <description>
        <m>curve left [right]</m>: put each ear's level, from 20 Hz to 20 kHz, into an array<br/>
      </description>
    </method>
    <method name="write">
      <arglist><arg name="file" optional="0" type="symbol"/></arglist>
      <digest>Save the correction as Equalizer APO text</digest>
      <description>
        <m>write file</m>: save the correction as Equalizer APO text<br/>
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
    <attribute name="bypass" get="1" set="1" type="int" size="1">
      <digest>No correction, at the same loudness (0)</digest>
      <description>
        <m>bypass 0/1</m>: no correction, at the same loudness (0)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="int" size="1" value="0"/></attributelist>
    </attribute>
    <attribute name="peaks" get="1" set="1" type="int" size="1">
      <digest>How many peaks correct each ear (10)</digest>
      <description>
        <m>peaks n</m>: how many peaks correct each ear (10)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="int" size="1" value="10"/></attributelist>
    </attribute>
    <attribute name="boost" get="1" set="1" type="float" size="1">
      <digest>The most that a dip is lifted (12)</digest>
      <description>
        <m>boost dB</m>: the most that a dip is lifted (12)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="float" size="1" value="12"/></attributelist>
    </attribute>
  </attributelist>
  <seealsolist>
    <seealso name="tragus~"/>
    <seealso name="hrtfpar~"/>
    <seealso name="hrtfconv~"/>
    <seealso name="ism~"/>
    <seealso name="hrtfambi~"/>
    <seealso name="hrtffit"/>
    <seealso name="hrtfpick"/>
    <seealso name="tragus-osc"/>
  </seealsolist>
</c74object>
