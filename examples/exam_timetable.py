"""How few sittings do the exams need, if no student may have two exams in one sitting?

python examples/exam_timetable.py [TABLE_OF_ENROLMENTS]
"""

import csv
import sys
from collections import defaultdict
from itertools import combinations
from pathlib import Path

import networkx as nx

import cliquewidth as cw

table = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).with_name("enrolments.csv")
courses_of: defaultdict[str, set[str]] = defaultdict(set)
with table.open(encoding="utf-8-sig", newline="") as file:
    for row in csv.DictReader(file):
        courses_of[row["student"]].add(row["course"])

# Two courses clash if they share a student. A colour is a sitting.
clashes = nx.Graph()
for courses in map(sorted, courses_of.values()):
    clashes.add_nodes_from(courses)
    clashes.add_edges_from(combinations(courses, 2))

timetable = cw.solve(cw.ChromaticNumber(), clashes, anytime=True, time_limit=30)
print(f"{timetable.value} sittings will do, and at least {timetable.bound} are needed.")
for sitting in range(timetable.value):
    exams = sorted(course for course, own in timetable.solution.items() if own == sitting)
    print(f"Sitting {sitting}: {', '.join(exams)}")
cw.draw(clashes, timetable).savefig("exam_timetable.svg")
