"""Parses a corpus with patrkit on Apache Spark: see docs/pipelines.md.

The package and the grammar are shipped to the executors, which need only Node.
Each partition goes through one `patr parse`, so the grammar is loaded once for it.
"""

import argparse
import os
import subprocess
import tempfile

from pyspark import SparkContext, SparkFiles


def arguments():
    parser = argparse.ArgumentParser(allow_abbrev=False, epilog="Any other flag goes to patr parse.")
    parser.add_argument("--package", required=True, help="a .tar.gz of a node_modules folder that holds patrkit")
    parser.add_argument("-g", "--grammar", required=True)
    parser.add_argument("-l", "--lexicon", action="append", default=[])
    parser.add_argument("-i", "--input", required=True, help="a sentence a line, at any path that Spark reads")
    parser.add_argument("-o", "--output", required=True, help="a new folder, for parts in JSON Lines")
    parser.add_argument("--input-format", choices=["text", "jsonl"], default="text")
    parser.add_argument("--partitions", type=int, help="the fewest parts to cut the input into")
    parser.add_argument("--node", default="node", help="the Node program on the executors")
    return parser.parse_known_args()


def parse_partition(lines, job, flags):
    """Runs on an executor. If patr fails, so does the task, with patr's message."""

    def shipped(path):
        return SparkFiles.get(os.path.basename(path))

    patr = os.path.join(shipped(job.package), "node_modules", "patrkit", "dist", "patr.js")
    command = [job.node, patr, "parse", "-g", shipped(job.grammar), *flags]
    command += ["--input-format", job.input_format, "--format", "jsonl"]
    for lexicon in job.lexicon:
        command += ["-l", shipped(lexicon)]
    with tempfile.TemporaryFile() as sentences, tempfile.TemporaryFile() as errors:
        sentences.writelines(line + b"\n" for line in lines)
        sentences.seek(0)
        with subprocess.Popen(command, stdin=sentences, stdout=subprocess.PIPE, stderr=errors) as process:
            yield from (answer.rstrip(b"\n") for answer in process.stdout)
        if process.returncode != 0:
            errors.seek(0)
            raise RuntimeError(f"patr exited with {process.returncode}: {errors.read().decode()[-4000:]}")


def main():
    job, flags = arguments()
    with SparkContext(appName="patr parse") as spark:
        spark.addArchive(job.package)
        for path in [job.grammar, *job.lexicon]:
            spark.addFile(path)
        lines = spark.textFile(job.input, job.partitions, use_unicode=False)
        lines.mapPartitions(lambda part: parse_partition(part, job, flags)).saveAsTextFile(job.output)


if __name__ == "__main__":
    main()
