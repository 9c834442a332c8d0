# Adds one to a binary number.
#! start right  #! end done
#! fill _  #! wildcard ?
#! write 1011

right ? ? R right
right _ _ L carry
carry 1 0 L carry
carry ? 1 N done
