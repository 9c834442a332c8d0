; Copies 1101 to the second tape, and accepts.
#Q = {a,b,c,d,copy,done}
#q0 = a
#B = _
#F = {done}
#N = 2

a __ 1_ l* b
b __ 0_ l* c
c __ 1_ l* d
d __ 1_ ** copy
copy 0_ 00 rr copy
copy 1_ 11 rr copy
copy __ __ ** done
