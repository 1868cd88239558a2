//! Parts that know nothing of plans, for every view to use.

mod chart;
mod choices;
mod dialog;
mod drawing;
mod fields;
pub mod files;
mod fold;
mod keys;
mod menu;
mod notices;
mod prose;
mod reply;
mod shared;
mod width;

pub use chart::{AnyChart, ChartWithFigures, any_chart};
pub use choices::{Choices, Select};
pub use dialog::Dialog;
pub use drawing::{Drawing, Scroller};
pub use fields::{NumberField, Slider};
pub use fold::Fold;
pub use keys::is_composing;
pub use menu::Menu;
pub use notices::{Notice, NoticeList, Notices};
pub use prose::prose;
pub use reply::worker_reply;
pub use shared::Shared;
pub use width::width_of;
