//! The machinery behind the tables of fields in `spec`.
//!
//! A table declares each field of a record once. The file reader and writer, the schema, the
//! checks of ranges, the spreadsheets, the editor and the report walk the tables. They treat a
//! field by its [`Kind`] and exchange it as a [`Value`], so none of them lists the fields again.

mod info;
mod kind;
mod value;

pub use info::{Bounds, FieldInfo, Presence};
pub use kind::{Kind, Names};
pub use value::{Stored, Value};

/// Declares a struct, its defaults, and an enum with a variant for each of its fields.
///
/// A row reads `Variant key: Type = default, description;`. The default may be left out, the
/// description is a [`FieldInfo`], and the row's doc comment is the hint that users see. Members
/// after `also` belong to the struct and not to the table.
macro_rules! table {
    (
        $(#[$record_doc:meta])* $record:ident,
        $(#[$field_doc:meta])* $field:ident {
            $($(#[doc = $hint:literal])+
            $variant:ident $key:ident: $type:ty $(= $default:expr)?, $info:expr;)+
        }
        $(also $(#[$extra_doc:meta])* $extra:ident: $extra_type:ty)?
    ) => {
        $(#[$record_doc])*
        #[derive(Clone, Debug, PartialEq)]
        pub struct $record {
            $($(#[doc = $hint])+ pub $key: $type,)+
            $($(#[$extra_doc])* pub $extra: $extra_type,)?
        }

        impl Default for $record {
            fn default() -> Self {
                Self { $($key: table!(@default $type $(, $default)?),)+ $($extra: Default::default())? }
            }
        }

        $(#[$field_doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[derive(serde::Serialize, serde::Deserialize)]
        pub enum $field {
            $($variant,)+
        }

        #[allow(dead_code, reason = "a small table needs only some of these")]
        impl $field {
            /// In the order of the scenario file.
            pub const ALL: [Self; [$(Self::$variant),+].len()] = [$(Self::$variant),+];

            /// The descriptions, in the order of `ALL`.
            pub const TABLE: &[$crate::model::FieldInfo] = &[$(
                $info.declared(stringify!($key), concat!($($hint),+), || {
                    $crate::model::Stored::to_value(&table!(@default $type $(, $default)?))
                })
            ),+];

            /// The field that has this name in the scenario file.
            pub fn with_key(key: &str) -> Option<Self> {
                Self::ALL.into_iter().find(|field| field.key() == key)
            }

            pub fn info(self) -> &'static $crate::model::FieldInfo {
                &Self::TABLE[self as usize]
            }

            pub fn key(self) -> &'static str {
                self.info().key
            }

            pub fn label(self) -> &'static str {
                self.info().label
            }

            pub fn hint(self) -> &'static str {
                self.info().hint
            }

            pub fn kind(self) -> $crate::model::Kind {
                self.info().kind
            }

            pub fn get(self, record: &$record) -> $crate::model::Value {
                match self {
                    $(Self::$variant => $crate::model::Stored::to_value(&record.$key),)+
                }
            }

            /// A blank, or a value of another kind, puts the default back.
            pub fn set(self, record: &mut $record, value: $crate::model::Value) {
                match self {
                    $(Self::$variant => {
                        record.$key = $crate::model::Stored::from_value(value)
                            .unwrap_or(table!(@default $type $(, $default)?));
                    })+
                }
            }

            /// Whether `record` holds anything but the default in this field.
            pub fn is_used(self, record: &$record) -> bool {
                match self {
                    $(Self::$variant => record.$key != table!(@default $type $(, $default)?),)+
                }
            }
        }

        impl $crate::model::Stored for $record {
            /// The fields that a file would hold.
            fn to_value(&self) -> $crate::model::Value {
                let written = $field::ALL.into_iter().filter(|field| {
                    field.is_used(self) || field.info().presence != $crate::model::Presence::Optional
                });
                let entry = |field: $field| (field.key().to_owned(), field.get(self));
                $crate::model::Value::Named(written.map(entry).collect())
            }

            fn from_value(value: $crate::model::Value) -> Option<Self> {
                let $crate::model::Value::Named(entries) = value else { return None };
                let mut record = Self::default();
                for (key, value) in entries {
                    $field::with_key(&key)?.set(&mut record, value);
                }
                Some(record)
            }
        }
    };
    (@default $type:ty) => { <$type>::default() };
    (@default $type:ty, $default:expr) => { ::std::convert::identity::<$type>($default) };
}

pub(super) use table;
