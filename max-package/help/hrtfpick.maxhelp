{"patcher": {"fileversion": 1, "rect": [60, 80, 1040, 700], "boxes": [
{"box": {"id": "obj-1", "maxclass": "comment", "text": "hrtfpick : find the head that suits a listener", "patching_rect": [15, 12, 430, 22]}},
{"box": {"id": "obj-2", "maxclass": "newobj", "text": "hrtfpick", "patching_rect": [30, 260, 160, 22]}},
{"box": {"id": "obj-3", "maxclass": "message", "text": "score kemar hutubs89", "patching_rect": [130, 50, 210, 22]}},
{"box": {"id": "obj-4", "maxclass": "message", "text": "add hutubs89 hutubs65 hutubs32", "patching_rect": [138, 80, 210, 22]}},
{"box": {"id": "obj-5", "maxclass": "message", "text": "rank kemar", "patching_rect": [146, 110, 210, 22]}},
{"box": {"id": "obj-6", "maxclass": "newobj", "text": "print", "patching_rect": [220, 300, 50, 22]}},
{"box": {"id": "obj-7", "maxclass": "comment", "text": "score listener head: predict the errors; reports score, quadrant error (%) and polar error\nadd head ...: put SOFA files or tables into the catalogue\nvalidate listener ...: add other listeners, on whom subset tries its choice\nclear: empty both lists\nrank listener: the catalogue, best first; reports rank, place, head and both errors\nsubset: reduce the catalogue; reports each pick, covered and validation\nmodel year: Baumgartner's model of 2014 or of 2013 (2014)\nraw 0/1: leave in what all directions share (0)\npolar low high: the angles to use: 0 in front, 90 above (-90 270)\ncancel: stop the prediction\nwait: block until background work is done: for offline renders\ntest head ...: start a listening test; reports trial: head, azimuth, radius, trials left\nanswer az externalisation: where it was heard; reports the next trial, or each result and best\nkeep head [radius]: make a table this user's default head; reports kept and its path\nforget: make kemar the default again", "patching_rect": [460, 12, 560, 275]}}
], "lines": [
{"patchline": {"source": ["obj-3", 0], "destination": ["obj-2", 0]}},
{"patchline": {"source": ["obj-4", 0], "destination": ["obj-2", 0]}},
{"patchline": {"source": ["obj-5", 0], "destination": ["obj-2", 0]}},
{"patchline": {"source": ["obj-2", 0], "destination": ["obj-6", 0]}}
]}}
