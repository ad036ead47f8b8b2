"""Prints large-losses.csv: log-logistic losses, of which only those of 1 or more are recorded, 120 a year."""
import datetime
import random

draws = random.Random(4)
day = 0.0
print("date,loss")
for _ in range(600):
    day += draws.expovariate(120 / 365.25)
    loss = 0.0
    while loss < 1:
        loss = 0.8 * (1 / draws.random() - 1) ** (1 / 1.8)
    print(f"{datetime.date(2020, 1, 1) + datetime.timedelta(int(day))},{loss:.4f}")
