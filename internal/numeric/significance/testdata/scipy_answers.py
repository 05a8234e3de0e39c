"""Prints SciPy's answers to some seeded tests: python scipy_answers.py > scipy.jsonl"""

import json
import random

from scipy import stats

draw = random.Random(1)
tables = [(0, 5, 0, 5), (30, 30, 0, 30), (5, 10, 5, 10), (5000, 10000, 5200, 10000)]
for _ in range(46):
    m, n = draw.randint(2, 40), draw.randint(2, 40)
    tables.append((draw.randint(0, m), m, draw.randint(0, n), n))
for a, m, b, n in tables:
    print(json.dumps({"Counts": [a, m, b, n], "P": stats.fisher_exact([[a, m - a], [b, n - b]]).pvalue}))

for _ in range(60):
    spread = draw.choice([4, 9999, 9999])  # with many ties, or with none
    shift = draw.choice([0, spread // 2])
    x = [draw.randint(0, spread) for _ in range(draw.choice([2, 5, 8, 9, 30]))]
    y = [draw.randint(0, spread) + shift for _ in range(draw.choice([3, 8, 12, 30]))]
    test = stats.mannwhitneyu(y, x)
    print(json.dumps({"X": x, "Y": y, "A12": test.statistic / len(x) / len(y), "P": test.pvalue}))
