# Adds one to a binary number.
input: '1011'
blank: ' '
start state: seek
table:
  seek:
    [0, 1]: R
    ' ': {L: add}
  add:
    1: {write: 0, L}
    [0, ' ']: {write: 1, R: done}
  done:
