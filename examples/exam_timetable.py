"""How few sittings do the exams need, if no student may have two exams in one sitting?

python examples/exam_timetable.py [TABLE_OF_ENROLMENTS]
"""

import sys
from pathlib import Path

import cliquewidth as cw

table = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).with_name("enrolments.csv")
# Two courses clash if they share a student. A colour is a sitting.
clashes = cw.read(table, columns=("student", "course"), project=True)

timetable = cw.solve(cw.ChromaticNumber(), clashes, anytime=True, time_limit=30)
print(f"{timetable.value} sittings will do, and at least {timetable.bound} are needed.")
for sitting in range(timetable.value):
    exams = sorted(course for course, own in timetable.solution.items() if own == sitting)
    print(f"Sitting {sitting}: {', '.join(exams)}")
cw.draw(clashes, timetable).savefig("exam_timetable.svg")
