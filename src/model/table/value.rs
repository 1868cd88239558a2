//! Any field's content in one type, for code that walks a table.

/// It has the shape of JSON, but keeps the order of names and any name that is given twice.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Value {
    #[default]
    Blank,
    Number(f64),
    YesNo(bool),
    Text(String),
    List(Vec<Value>),
    Named(Vec<(String, Value)>),
}

impl Value {
    /// The last entry with this name, unless it is blank.
    pub fn get(&self, name: &str) -> Option<&Self> {
        let (_, value) = self.entries().iter().rfind(|(other, _)| other == name)?;
        Some(value).filter(|value| **value != Self::Blank)
    }

    pub fn number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// Those of a list. Any other value has none.
    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { &[] }
    }

    /// Those of named values. Any other value has none.
    pub fn entries(&self) -> &[(String, Self)] {
        if let Self::Named(entries) = self { entries } else { &[] }
    }
}

/// A type that a field can have.
pub trait Stored: Sized {
    fn to_value(&self) -> Value;
    /// `None` for a blank, or for a value of another type.
    fn from_value(value: Value) -> Option<Self>;
}

impl Stored for f64 {
    fn to_value(&self) -> Value {
        Value::Number(*self)
    }

    fn from_value(value: Value) -> Option<Self> {
        value.number()
    }
}

impl Stored for u32 {
    fn to_value(&self) -> Value {
        Value::Number((*self).into())
    }

    fn from_value(value: Value) -> Option<Self> {
        let number = value.number()?;
        Some(number as Self).filter(|&whole| f64::from(whole) == number)
    }
}

impl Stored for i32 {
    fn to_value(&self) -> Value {
        Value::Number((*self).into())
    }

    fn from_value(value: Value) -> Option<Self> {
        let number = value.number()?;
        Some(number as Self).filter(|&whole| f64::from(whole) == number)
    }
}

impl Stored for bool {
    fn to_value(&self) -> Value {
        Value::YesNo(*self)
    }

    fn from_value(value: Value) -> Option<Self> {
        if let Value::YesNo(yes) = value { Some(yes) } else { None }
    }
}

impl Stored for String {
    fn to_value(&self) -> Value {
        Value::Text(self.clone())
    }

    fn from_value(value: Value) -> Option<Self> {
        if let Value::Text(text) = value { Some(text) } else { None }
    }
}

impl<T: Stored> Stored for Option<T> {
    fn to_value(&self) -> Value {
        self.as_ref().map_or(Value::Blank, T::to_value)
    }

    fn from_value(value: Value) -> Option<Self> {
        T::from_value(value).map(Some)
    }
}

impl<T: Stored> Stored for Vec<T> {
    fn to_value(&self) -> Value {
        Value::List(self.iter().map(T::to_value).collect())
    }

    fn from_value(value: Value) -> Option<Self> {
        let Value::List(items) = value else { return None };
        items.into_iter().map(T::from_value).collect()
    }
}

/// Values by id.
impl<T: Stored> Stored for Vec<(String, T)> {
    fn to_value(&self) -> Value {
        Value::Named(self.iter().map(|(id, value)| (id.clone(), value.to_value())).collect())
    }

    fn from_value(value: Value) -> Option<Self> {
        let Value::Named(entries) = value else { return None };
        entries.into_iter().map(|(id, value)| Some((id, T::from_value(value)?))).collect()
    }
}
