choose() { printf "%s\n" 4 8 1; }
