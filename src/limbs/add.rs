//! Addition, subtraction, comparison and shifts. They lie lower down, because the transforms need them too.

pub(crate) use crate::carry::*;
