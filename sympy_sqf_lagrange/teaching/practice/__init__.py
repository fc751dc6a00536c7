"""Guided practice: an exercise as blanks, each of which checks what is written in it."""
