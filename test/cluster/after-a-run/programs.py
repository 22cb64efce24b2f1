# The jobs of these tests, chosen by the first argument. Tasks sleep, so that a busy machine does not change their shape.
import sys

mode = sys.argv[1]
print("started as", mode, flush=True)

if mode == "greedy":
    hoard = []
    while True:
        print("holding", 64 * len(hoard), "MiB", flush=True)
        hoard.append(b"x" * (64 << 20))

from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()


def run(frame):
    frame.write.format("noop").mode("overwrite").save()


def sleeping(frame, milliseconds):
    return frame.selectExpr("*", f"reflect('java.lang.Thread', 'sleep', {milliseconds}L)")


if mode == "throws":
    run(spark.range(0, 10, 1, 1))
    try:
        run(spark.range(0, 1, 1, 1).selectExpr("reflect('java.lang.System', 'exit', 7)"))
    except Exception:
        print("an executor was lost", flush=True)
    spark.stop()
    raise ValueError("the totals do not add up")

if mode == "even":
    run(sleeping(spark.range(0, 16, 1, 8), 1000))

if mode == "skewed":
    rows = spark.range(0, 1000, 1, 2).selectExpr("if(id % 10 = 0, id, 0) as key")
    run(sleeping(rows.repartition(8, "key"), 20))

if mode == "spilling":
    rows = spark.range(0, 3_000_000, 1, 1).selectExpr("id", "repeat('x', 120) || id as text")
    run(rows.repartition("id").sortWithinPartitions("id"))

spark.stop()
