<?xml version="1.0" encoding="utf-8" standalone="yes"?>
<!-- Written by make max-reference. -->
<c74object name="hrtfambi~" module="tragus" category="tragus">
  <digest>Play Ambisonics on headphones</digest>
  <description>Make it as <m>hrtfambi~ [-o order] [head]</m>. The last outlet reports <m>ready</m>, <m>progress</m>, <m>error</m> and answers. Defaults are in brackets, and an array is a <o>buffer~</o>.</description>
  <methodlist>
    <method name="ypr">
      <arglist><arg name="yaw" optional="0" type="float"/><arg name="pitch" optional="0" type="float"/><arg name="roll" optional="0" type="float"/></arglist>
      <digest>Turn the head: degrees left, up, and right ear down (0 0 0)</digest>
      <description>
        <m>ypr yaw pitch roll</m>: turn the head: degrees left, up, and right ear down (0 0 0)<br/>
      </description>
    </method>
    <method name="quat">
      <arglist><arg name="w" optional="0" type="float"/><arg name="x" optional="0" type="float"/><arg name="y" optional="0" type="float"/><arg name="z" optional="0" type="float"/></arglist>
      <digest>Turn the head by a quaternion</digest>
      <description>
        <m>quat w x y z</m>: turn the head by a quaternion<br/>
      </description>
    </method>
    <method name="center">
      <arglist></arglist>
      <digest>Make the present pose level and facing the front</digest>
      <description>
        <m>center</m>: make the present pose level and facing the front<br/>
      </description>
    </method>
    <method name="listener">
      <arglist><arg name="x" optional="0" type="float"/><arg name="y" optional="0" type="float"/><arg name="z" optional="0" type="float"/></arglist>
      <digest>Ignored, so that a tracker may send it: a recording has one place</digest>
      <description>
        <m>listener x y z</m>: ignored, so that a tracker may send it: a recording has one place<br/>
      </description>
    </method>
    <method name="open">
      <arglist><arg name="name" optional="0" type="symbol"/></arglist>
      <digest>Play another head, once it has loaded in the background</digest>
      <description>
        <m>open name</m>: play another head, once it has loaded in the background<br/>
      </description>
    </method>
    <method name="sphere">
      <arglist><arg name="arguments" optional="0" type="list"/></arglist>
      <digest>Save the spherical head as a table; and other forms</digest>
      <description>
        <m>sphere write file</m>: save the spherical head as a table<br/>
        <m>sphere parameter value</m>: set one of its parameters, such as radius, shadow-alpha or notch-gain<br/>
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
    <attribute name="glide" get="1" set="1" type="atom" size="1">
      <digest>The time to reach each new value (20)</digest>
      <description>
        <m>glide ms</m>: the time to reach each new value (20)<br/>
        <m>glide auto</m>: as at the start: 20 ms, and with propagation a stream of places is evened out<br/>
        <m>glide head ms</m>: a glide time for the head's turns and steps<br/>
        <m>glide head auto</m>: the head follows glide, as at the start<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="atom" size="1" value="auto"/></attributelist>
    </attribute>
    <attribute name="field" get="1" set="1" type="symbol" size="1">
      <digest>Flat on average, or as the head was measured (diffuse)</digest>
      <description>
        <m>field diffuse/free</m>: flat on average, or as the head was measured (diffuse)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="symbol" size="1" value="diffuse"/></attributelist>
    </attribute>
    <attribute name="format" get="1" set="1" type="symbol" size="1">
      <digest>How the channels are ordered and scaled (ambix)</digest>
      <description>
        <m>format ambix/n3d/fuma</m>: how the channels are ordered and scaled (ambix)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="symbol" size="1" value="ambix"/></attributelist>
    </attribute>
  </attributelist>
  <seealsolist>
    <seealso name="tragus~"/>
    <seealso name="hrtfpar~"/>
    <seealso name="hrtfconv~"/>
    <seealso name="ism~"/>
    <seealso name="hpeq~"/>
    <seealso name="hrtffit"/>
    <seealso name="hrtfpick"/>
    <seealso name="tragus-osc"/>
  </seealsolist>
</c74object>
