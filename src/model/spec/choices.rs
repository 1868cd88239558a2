//! The fields that hold one of a few words.

use serde::{Deserialize, Serialize};
use strum::{EnumString, IntoStaticStr, VariantNames};

use crate::model::{Stored, Value};

macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($variants:tt)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
        #[derive(EnumString, IntoStaticStr, VariantNames)]
        #[serde(rename_all = "lowercase")]
        #[strum(serialize_all = "lowercase")]
        pub enum $name { $($variants)+ }

        impl Stored for $name {
            fn to_value(&self) -> Value {
                Value::Text(<&str>::from(self).to_owned())
            }

            fn from_value(value: Value) -> Option<Self> {
                value.text()?.parse().ok()
            }
        }
    };
}

choice! {
    /// Whether a project must, may or may not be built.
    Status { Required, #[default] Optional, Excluded }
}

choice! {
    /// When a project takes up a capacity: in each year that it is built, or for each unit at work.
    UsedWhile { Building, #[default] Working }
}
