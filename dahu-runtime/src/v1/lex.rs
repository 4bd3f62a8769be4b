//! What generated lexers share.
