//! `dahu FILE [WORD…]`: the command line of the original DAHU.
