"""Resolve a document into the one model of a home that rules, sizing, the designer and reports read."""
