fn main() {
    greenberth::start_sheet_worker();
}
