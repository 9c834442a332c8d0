!ENTRY = 1 R mark(#2)[] 0 R HALT
back.0 = 1 L HALT 1 L back.0
mark(#2)[] = 1 L back.0 0 L !ENTRY
