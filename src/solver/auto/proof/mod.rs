pub mod attainment;
pub mod branch_and_price;
