//! Text, JSON, DOT and HTML views.
