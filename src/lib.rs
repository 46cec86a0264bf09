//! x
#![allow(dead_code, unused_imports)]
mod algebra;
mod formula;
mod markup;
mod paper;
mod strip;
