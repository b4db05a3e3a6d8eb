<?xml version="1.0" encoding="utf-8" standalone="yes"?>
<!-- Written by make max-reference. -->
<c74object name="hrtffit" module="tragus" category="tragus">
  <digest>Fit a measured head and write its table</digest>
  <description>Make it as <m>hrtffit [file.sofa]</m>. The last outlet reports <m>ready</m>, <m>progress</m>, <m>error</m> and answers. Defaults are in brackets, and an array is a <o>buffer~</o>.</description>
  <methodlist>
    <method name="open">
      <arglist><arg name="file" optional="0" type="symbol"/></arglist>
      <digest>Choose the SOFA file; kemar is the one that comes with libmysofa</digest>
      <description>
        <m>open file</m>: choose the SOFA file; kemar is the one that comes with libmysofa<br/>
      </description>
    </method>
    <method name="fit">
      <arglist><arg name="file" optional="1" type="symbol"/></arglist>
      <digest>Fit that file, or this one; reports progress, the result and ready</digest>
      <description>
        <m>fit [file]</m>: fit that file, or this one; reports progress, the result and ready<br/>
      </description>
    </method>
    <method name="method">
      <arglist><arg name="tracked/peaks/backprop/sphere/pinna" optional="0" type="symbol"/></arglist>
      <digest>How to fit (tracked)</digest>
      <description>
        <m>method tracked/peaks/backprop/sphere/pinna</m>: how to fit (tracked)<br/>
      </description>
    </method>
    <method name="start">
      <arglist><arg name="features/peaks/tracked" optional="0" type="symbol"/></arglist>
      <digest>Where backprop starts (features)</digest>
      <description>
        <m>start features/peaks/tracked</m>: where backprop starts (features)<br/>
      </description>
    </method>
    <method name="tolerance">
      <arglist><arg name="dB" optional="0" type="float"/></arglist>
      <digest>For method peaks: as few as keep the error within this (0, off)</digest>
      <description>
        <m>tolerance dB</m>: for method peaks: as few as keep the error within this (0, off)<br/>
      </description>
    </method>
    <method name="common">
      <arglist><arg name="0/1" optional="0" type="int"/></arglist>
      <digest>Fit what all directions share apart from the rest (1)</digest>
      <description>
        <m>common 0/1</m>: fit what all directions share apart from the rest (1)<br/>
      </description>
    </method>
    <method name="mirror">
      <arglist><arg name="0/1" optional="0" type="int"/></arglist>
      <digest>Take the file's left for right, if it is reported as mirrored (0)</digest>
      <description>
        <m>mirror 0/1</m>: take the file's left for right, if it is reported as mirrored (0)<br/>
      </description>
    </method>
    <method name="write">
      <arglist><arg name="file" optional="0" type="symbol"/></arglist>
      <digest>Save the table once it is fitted; reports table and its path</digest>
      <description>
        <m>write file</m>: save the table once it is fitted; reports table and its path<br/>
      </description>
    </method>
    <method name="report">
      <arglist></arglist>
      <digest>Report directions, radius, lsd, itd and each gap again</digest>
      <description>
        <m>report</m>: report directions, radius, lsd, itd and each gap again<br/>
      </description>
    </method>
    <method name="curves">
      <arglist><arg name="az" optional="0" type="float"/><arg name="el" optional="0" type="float"/><arg name="left/right" optional="0" type="symbol"/><arg name="target" optional="0" type="symbol"/><arg name="fit" optional="0" type="symbol"/></arglist>
      <digest>Put a direction's levels, from 20 Hz to 20 kHz, into two arrays</digest>
      <description>
        <m>curves az el left/right target fit</m>: put a direction's levels, from 20 Hz to 20 kHz, into two arrays<br/>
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
    <attribute name="peaks" get="1" set="1" type="int" size="1">
      <digest>Peaks for each direction and ear; 0 for the method's own number (0)</digest>
      <description>
        <m>peaks n</m>: peaks for each direction and ear; 0 for the method's own number (0)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="int" size="1" value="0"/></attributelist>
    </attribute>
  </attributelist>
  <seealsolist>
    <seealso name="tragus~"/>
    <seealso name="hrtfpar~"/>
    <seealso name="hrtfconv~"/>
    <seealso name="ism~"/>
    <seealso name="hrtfambi~"/>
    <seealso name="hpeq~"/>
    <seealso name="hrtfpick"/>
    <seealso name="tragus-osc"/>
  </seealsolist>
</c74object>
