<?xml version="1.0" encoding="utf-8" standalone="yes"?>
<!-- Written by make max-reference. -->
<c74object name="ism~" module="tragus" category="tragus">
  <digest>A room's reflections and tail, without the direct sound</digest>
  <description>Make it as <m>ism~ [-n N] [head]</m>. The inlets are for the sound, azimuth, elevation and distance, or with -n for that many sounds. An mc cord makes a source of each channel. The last outlet reports <m>ready</m>, <m>progress</m>, <m>error</m> and answers. Defaults are in brackets, and an array is a <o>buffer~</o>.</description>
  <methodlist>
    <method name="source">
      <arglist><arg name="arguments" optional="0" type="list"/></arglist>
      <digest>Place source i, counted from 1, by angles and distance; i may be all; and other forms</digest>
      <description>
        <m>source i aed az el [d]</m>: place source i, counted from 1, by angles and distance; i may be all<br/>
        <m>source i xyz x y z</m>: place source i in metres<br/>
        <m>source i gain dB</m>: the level of source i (0)<br/>
        <m>source i mute 0/1</m>: silence it and keep its gain (0)<br/>
        <m>source i glide ms</m>: a glide time of its own<br/>
        <m>source i glide auto</m>: it follows glide, as at the start<br/>
        <m>source i lock 0/1</m>: its place is relative to the head, and turns with it (0)<br/>
        <m>source i rolloff dB</m>: the fall for each doubling of distance beyond 1 m (6.02)<br/>
        <m>source i reference m</m>: within this distance it is as loud as at 1 m, and the rolloff starts there (0, off)<br/>
        <m>source i send dB</m>: its level into the room, where there is one (0)<br/>
        <m>source i width degrees</m>: how wide it sounds, 0 to 180 (0)<br/>
        <m>source i pattern omni/cardioid/voice/loudspeaker</m>: how it radiates, with 0 dB straight ahead (omni)<br/>
        <m>source i facing az el</m>: where it points, in the world<br/>
        <m>source i facing listener</m>: it points at the listener, as at the start<br/>
        <m>source i lfe 0/1</m>: both ears get it as it is, until a message places it (0)<br/>
      </description>
    </method>
    <method name="sources">
      <arglist><arg name="arguments" optional="0" type="list"/></arglist>
      <digest>Place sources 1, 2 and so on in one message; and other forms</digest>
      <description>
        <m>sources aed az el d ...</m>: place sources 1, 2 and so on in one message<br/>
        <m>sources xyz x y z ...</m>: the same in metres<br/>
      </description>
    </method>
    <method name="aed">
      <arglist><arg name="az" optional="0" type="float"/><arg name="el" optional="0" type="float"/><arg name="d" optional="1" type="float"/></arglist>
      <digest>Place source 1: degrees to the left, degrees up, metres (0 0 1)</digest>
      <description>
        <m>aed az el [d]</m>: place source 1: degrees to the left, degrees up, metres (0 0 1)<br/>
      </description>
    </method>
    <method name="xyz">
      <arglist><arg name="x" optional="0" type="float"/><arg name="y" optional="0" type="float"/><arg name="z" optional="0" type="float"/></arglist>
      <digest>Place source 1: metres to the front, left and up</digest>
      <description>
        <m>xyz x y z</m>: place source 1: metres to the front, left and up<br/>
      </description>
    </method>
    <method name="layout">
      <arglist><arg name="stereo/quad/5.1/7.1/5.1.4/7.1.4" optional="0" type="symbol"/><arg name="d" optional="1" type="float"/></arglist>
      <digest>The first sources become loudspeakers d metres away (1), in WAV order</digest>
      <description>
        <m>layout stereo/quad/5.1/7.1/5.1.4/7.1.4 [d]</m>: the first sources become loudspeakers d metres away (1), in WAV order<br/>
      </description>
    </method>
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
    <method name="preset">
      <arglist><arg name="booth/studio/living/classroom/club/hall/church/outdoors" optional="0" type="symbol"/></arglist>
      <digest>Size, walls, scattering and decay together</digest>
      <description>
        <m>preset booth/studio/living/classroom/club/hall/church/outdoors</m>: size, walls, scattering and decay together<br/>
      </description>
    </method>
    <method name="origin">
      <arglist><arg name="arguments" optional="0" type="list"/></arglist>
      <digest>Where the world's 0 0 0 lies, from the back right floor corner; and other forms</digest>
      <description>
        <m>origin x y z</m>: where the world's 0 0 0 lies, from the back right floor corner<br/>
        <m>origin auto</m>: a little off the middle, at ear height, as at the start<br/>
      </description>
    </method>
    <method name="weights">
      <arglist><arg name="back" optional="0" type="float"/><arg name="front" optional="0" type="float"/><arg name="right" optional="0" type="float"/><arg name="left" optional="0" type="float"/><arg name="floor" optional="0" type="float"/><arg name="ceiling" optional="0" type="float"/></arglist>
      <digest>How the walls share the absorption that t60 needs (all 1)</digest>
      <description>
        <m>weights back front right left floor ceiling</m>: how the walls share the absorption that t60 needs (all 1)<br/>
      </description>
    </method>
    <method name="absorption">
      <arglist><arg name="arguments" optional="0" type="list"/></arglist>
      <digest>The share of energy that each wall takes, instead of t60; and other forms</digest>
      <description>
        <m>absorption back front right left floor ceiling</m>: the share of energy that each wall takes, instead of t60<br/>
        <m>absorption all</m>: the same for every wall<br/>
        <m>absorption back/front/right/left/floor/ceiling/all low mid high</m>: one wall's, around 125 Hz, 1 kHz and 8 kHz<br/>
      </description>
    </method>
    <method name="material">
      <arglist><arg name="back/front/right/left/floor/ceiling/all" optional="0" type="symbol"/><arg name="concrete/brick/tile/plaster/drywall/glass/wood/carpet/curtain/foam/audience/open" optional="0" type="symbol"/></arglist>
      <digest>What a wall is made of; the others stay as they are</digest>
      <description>
        <m>material back/front/right/left/floor/ceiling/all concrete/brick/tile/plaster/drywall/glass/wood/carpet/curtain/foam/audience/open</m>: what a wall is made of; the others stay as they are<br/>
      </description>
    </method>
    <method name="match">
      <arglist><arg name="file" optional="0" type="symbol"/></arglist>
      <digest>The decay times of a recorded response or clap; reports t60</digest>
      <description>
        <m>match file</m>: the decay times of a recorded response or clap; reports t60<br/>
      </description>
    </method>
    <method name="walls">
      <arglist></arglist>
      <digest>Report t60, the absorption at 1 kHz and the number of images</digest>
      <description>
        <m>walls</m>: report t60, the absorption at 1 kHz and the number of images<br/>
      </description>
    </method>
    <method name="write">
      <arglist><arg name="arguments" optional="0" type="list"/></arglist>
      <digest>Source 1's response as a WAV file: the room, with the direct sound, or every image; and other forms</digest>
      <description>
        <m>write file [room/all/exact]</m>: source 1's response as a WAV file: the room, with the direct sound, or every image<br/>
        <m>write file exact seed</m>: every image, each displaced by a few centimetres so that a click does not chirp<br/>
      </description>
    </method>
    <method name="listener">
      <arglist><arg name="x" optional="0" type="float"/><arg name="y" optional="0" type="float"/><arg name="z" optional="0" type="float"/></arglist>
      <digest>Place the head (0 0 0)</digest>
      <description>
        <m>listener x y z</m>: place the head (0 0 0)<br/>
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
    <method name="dump">
      <arglist></arglist>
      <digest>Report the whole state, as messages that would restore it</digest>
      <description>
        <m>dump</m>: report the whole state, as messages that would restore it<br/>
      </description>
    </method>
    <method name="store">
      <arglist><arg name="file" optional="0" type="symbol"/></arglist>
      <digest>Save the same as a text file; reports stored and its path</digest>
      <description>
        <m>store file</m>: save the same as a text file; reports stored and its path<br/>
      </description>
    </method>
    <method name="recall">
      <arglist><arg name="file" optional="0" type="symbol"/><arg name="ms" optional="1" type="float"/></arglist>
      <digest>Go to a stored scene, gliding for that long (20)</digest>
      <description>
        <m>recall file [ms]</m>: go to a stored scene, gliding for that long (20)<br/>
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
    <attribute name="propagation" get="1" set="1" type="int" size="1">
      <digest>Delay by the travel time, which gives Doppler (0)</digest>
      <description>
        <m>propagation 0/1</m>: delay by the travel time, which gives Doppler (0)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="int" size="1" value="0"/></attributelist>
    </attribute>
    <attribute name="nearfield" get="1" set="1" type="int" size="1">
      <digest>The ears differ more within 1 m (1)</digest>
      <description>
        <m>nearfield 0/1</m>: the ears differ more within 1 m (1)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="int" size="1" value="1"/></attributelist>
    </attribute>
    <attribute name="air" get="1" set="1" type="int" size="1">
      <digest>Far sources lose their highs (1)</digest>
      <description>
        <m>air 0/1</m>: far sources lose their highs (1)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="int" size="1" value="1"/></attributelist>
    </attribute>
    <attribute name="radius" get="1" set="1" type="atom" size="1">
      <digest>The listener's head radius, which scales the ITD</digest>
      <description>
        <m>radius m</m>: the listener's head radius, which scales the ITD<br/>
        <m>radius auto</m>: back to the head's own radius, as at the start<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="atom" size="1" value="auto"/></attributelist>
    </attribute>
    <attribute name="room" get="1" set="1" type="float" size="3">
      <digest>Its length, width and height in metres (6.3 4.9 3.1)</digest>
      <description>
        <m>room x y z</m>: its length, width and height in metres (6.3 4.9 3.1)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="float" size="3" value="6.3 4.9 3.1"/></attributelist>
    </attribute>
    <attribute name="t60" get="1" set="1" type="atom" size="3">
      <digest>The time in which the sound falls by 60 dB</digest>
      <description>
        <m>t60 s</m>: the time in which the sound falls by 60 dB<br/>
        <m>t60 low mid high</m>: the same around 125 Hz, 1 kHz and 8 kHz (0.45 0.4 0.28)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="atom" size="3" value="0.45 0.4 0.28"/></attributelist>
    </attribute>
    <attribute name="reverb" get="1" set="1" type="atom" size="1">
      <digest>The room's level against the physical one (0)</digest>
      <description>
        <m>reverb dB</m>: the room's level against the physical one (0)<br/>
        <m>reverb off</m>: no room at all<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="atom" size="1" value="0"/></attributelist>
    </attribute>
    <attribute name="scatter" get="1" set="1" type="float" size="1">
      <digest>How much of a reflection the walls and furniture scatter (0.35)</digest>
      <description>
        <m>scatter share</m>: how much of a reflection the walls and furniture scatter (0.35)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="float" size="1" value="0.35"/></attributelist>
    </attribute>
    <attribute name="order" get="1" set="1" type="int" size="1">
      <digest>How many walls an early reflection may have met (2)</digest>
      <description>
        <m>order n</m>: how many walls an early reflection may have met (2)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="int" size="1" value="2"/></attributelist>
    </attribute>
    <attribute name="tail" get="1" set="1" type="int" size="1">
      <digest>The late reverberation (1)</digest>
      <description>
        <m>tail 0/1</m>: the late reverberation (1)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="int" size="1" value="1"/></attributelist>
    </attribute>
    <attribute name="drr" get="1" set="1" type="atom" size="1">
      <digest>Hold each source's ratio of direct to reverberant sound</digest>
      <description>
        <m>drr dB</m>: hold each source's ratio of direct to reverberant sound<br/>
        <m>drr auto</m>: leave the ratio to the room, as at the start<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="atom" size="1" value="auto"/></attributelist>
    </attribute>
    <attribute name="receiver" get="1" set="1" type="symbol" size="1">
      <digest>The head, or two plain microphones 0.2 m apart (head)</digest>
      <description>
        <m>receiver head/pair</m>: the head, or two plain microphones 0.2 m apart (head)<br/>
      </description>
      <attributelist><attribute name="default" get="1" set="1" type="symbol" size="1" value="head"/></attributelist>
    </attribute>
  </attributelist>
  <seealsolist>
    <seealso name="tragus~"/>
    <seealso name="hrtfpar~"/>
    <seealso name="hrtfconv~"/>
    <seealso name="hrtfambi~"/>
    <seealso name="hpeq~"/>
    <seealso name="hrtffit"/>
    <seealso name="hrtfpick"/>
    <seealso name="tragus-osc"/>
  </seealsolist>
</c74object>
