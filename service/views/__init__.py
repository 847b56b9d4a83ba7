"""One presentation of a result: its labels, verdicts, colours and numbers.

The page, the report and the command line only lay out what is worked out here.
"""
