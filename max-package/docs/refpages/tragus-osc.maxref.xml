<?xml version="1.0" encoding="utf-8" standalone="yes"?>
<!-- Written by make max-reference. -->
<c74object name="tragus-osc" module="tragus" category="tragus">
  <digest>Understand head trackers, ADM-OSC and Spat</digest>
  <description>Make it as <m>tragus-osc [-n N]</m>. The last outlet reports <m>ready</m>, <m>progress</m>, <m>error</m> and answers. Defaults are in brackets, and an array is a <o>buffer~</o>.</description>
  <methodlist>
    <method name="midi">
      <arglist><arg name="byte" optional="0" type="list"/></arglist>
      <digest>MIDI from a Supperware tracker or MrHeadTracker</digest>
      <description>
        <m>midi byte ...</m>: MIDI from a Supperware tracker or MrHeadTracker<br/>
      </description>
    </method>
    <method name="serial">
      <arglist><arg name="byte" optional="0" type="list"/></arglist>
      <digest>Text from an nvsonic tracker's serial port</digest>
      <description>
        <m>serial byte ...</m>: text from an nvsonic tracker's serial port<br/>
      </description>
    </method>
    <method name="start">
      <arglist><arg name="supperware" optional="0" type="symbol"/><arg name="50/100" optional="1" type="symbol"/></arglist>
      <digest>Send the MIDI that starts it, at 50 or 100 poses a second (50)</digest>
      <description>
        <m>start supperware [50/100]</m>: send the MIDI that starts it, at 50 or 100 poses a second (50)<br/>
      </description>
    </method>
    <method name="scale">
      <arglist><arg name="m" optional="0" type="float"/></arglist>
      <digest>Metres for ADM-OSC's 1, until dmax comes (1)</digest>
      <description>
        <m>scale m</m>: metres for ADM-OSC's 1, until dmax comes (1)<br/>
      </description>
    </method>
    <method name="flip">
      <arglist><arg name="x/y/z/yaw/pitch/roll" optional="0" type="symbol"/><arg name="0/1" optional="0" type="int"/></arglist>
      <digest>Reverse an axis of every place, or an angle of the head (0)</digest>
      <description>
        <m>flip x/y/z/yaw/pitch/roll 0/1</m>: reverse an axis of every place, or an angle of the head (0)<br/>
      </description>
    </method>
    <method name="learn">
      <arglist><arg name="front/left/up/left-up/tilt" optional="0" type="symbol"/></arglist>
      <digest>The head is in this pose now; the first four calibrate any tracker</digest>
      <description>
        <m>learn front/left/up/left-up/tilt</m>: the head is in this pose now; the first four calibrate any tracker<br/>
      </description>
    </method>
    <method name="calibration">
      <arglist><arg name="arguments" optional="0" type="list"/></arglist>
      <digest>What learn has reported; and other forms</digest>
      <description>
        <m>calibration pose/inverse/ypr/ypr-/yrp/yrp-/pyr/pyr-/pry/pry-/ryp/ryp-/rpy/rpy- x y z x y z</m>: what learn has reported<br/>
        <m>calibration off</m>: take each address as it is documented, as at the start<br/>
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
  </attributelist>
  <seealsolist>
    <seealso name="tragus~"/>
    <seealso name="hrtfpar~"/>
    <seealso name="hrtfconv~"/>
    <seealso name="ism~"/>
    <seealso name="hrtfambi~"/>
    <seealso name="hpeq~"/>
    <seealso name="hrtffit"/>
    <seealso name="hrtfpick"/>
  </seealsolist>
</c74object>
