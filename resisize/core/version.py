"""The program's version and the newest document format that it reads."""

VERSION = "0.3.0"
FORMAT = 1
