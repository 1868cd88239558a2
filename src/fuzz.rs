//! What the targets in `fuzz/` call. Beyond not panicking, each reader must keep a promise.

use crate::io::cell::{self, Mark};
use crate::io::field_text::{self, NumberStyle};
use crate::io::sheet::{BudgetOverride, Choices};
use crate::io::{scenario, sheet};
use crate::model::Field;

/// Any amount that is read is finite, and reads the same when it is written out.
pub fn number(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    for mark in [Mark::Point, Mark::Comma] {
        for field in Field::ALL {
            field_text::read(field.info(), &text, NumberStyle { mark, bare_percent: false }).ok();
        }
        for read in [cell::money, cell::tonnes, cell::fraction] {
            if let Ok(value) = read(&text, mark) {
                assert!(value.is_finite());
                assert_eq!(cell::money(&format!("{value:e}"), Mark::Point), Ok(value));
            }
        }
    }
}

/// The whole sheet reader, from the header on. It gives a valid scenario or a reason for none.
pub fn header(bytes: &[u8]) {
    let budget =
        BudgetOverride { amounts: vec![100.0], years: Some(5), ..BudgetOverride::default() };
    let Ok(reading) =
        sheet::read(bytes, &Choices { budget, all_columns: true, ..Choices::default() })
    else {
        return;
    };
    match reading.scenario {
        Some(file) => assert!(scenario::read(file.as_bytes()).is_ok()),
        None => {
            assert!(reading.missing.len() + reading.mistakes.0.len() + reading.unreadable.len() > 0)
        }
    }
}

/// Any scenario that is read can be written and read again.
pub fn scenario(bytes: &[u8]) {
    if let Ok(read) = scenario::read(bytes) {
        let again = scenario::read(scenario::write(&read.spec).as_bytes());
        assert_eq!(again.map(|again| again.spec), Ok(read.spec));
    }
}
