//! textbook_lr
