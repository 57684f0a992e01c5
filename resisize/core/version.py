"""The program's version and the newest document format that it reads."""

VERSION = "0.2.0"
FORMAT = 1
