//! SVG pictures of how the real roots of a family depend on its parameters.
