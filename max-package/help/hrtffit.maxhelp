{"patcher": {"fileversion": 1, "rect": [60, 80, 1040, 700], "boxes": [
{"box": {"id": "obj-1", "maxclass": "comment", "text": "hrtffit [file.sofa]: fit a measured head and write its table", "patching_rect": [15, 12, 430, 22]}},
{"box": {"id": "obj-2", "maxclass": "newobj", "text": "hrtffit", "patching_rect": [30, 260, 160, 22]}},
{"box": {"id": "obj-3", "maxclass": "message", "text": "fit my-head.sofa", "patching_rect": [130, 50, 210, 22]}},
{"box": {"id": "obj-4", "maxclass": "message", "text": "write my-head.tragus", "patching_rect": [138, 80, 210, 22]}},
{"box": {"id": "obj-5", "maxclass": "message", "text": "cancel", "patching_rect": [146, 110, 210, 22]}},
{"box": {"id": "obj-6", "maxclass": "newobj", "text": "print", "patching_rect": [220, 300, 50, 22]}},
{"box": {"id": "obj-7", "maxclass": "comment", "text": "open file: choose the SOFA file; kemar is the one that comes with libmysofa\nfit [file]: fit that file, or this one; reports progress, the result and ready\ncancel: stop the fit and keep the one before\nmethod tracked/peaks/backprop/sphere/pinna: how to fit (tracked)\nstart features/peaks/tracked: where backprop starts (features)\npeaks n: peaks for each direction and ear; 0 for the method's own number (0)\ntolerance dB: for method peaks: as few as keep the error within this (0, off)\ncommon 0/1: fit what all directions share apart from the rest (1)\nwrite file: save the table once it is fitted; reports table and its path\nreport: report directions, radius, lsd, itd and each gap again\ncurves az el left/right target fit: put a direction's levels, from 20 Hz to 20 kHz, into two arrays\nwait: block until background work is done: for offline renders", "patching_rect": [460, 12, 560, 224]}}
], "lines": [
{"patchline": {"source": ["obj-3", 0], "destination": ["obj-2", 0]}},
{"patchline": {"source": ["obj-4", 0], "destination": ["obj-2", 0]}},
{"patchline": {"source": ["obj-5", 0], "destination": ["obj-2", 0]}},
{"patchline": {"source": ["obj-2", 0], "destination": ["obj-6", 0]}}
]}}
