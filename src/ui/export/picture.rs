//! A chart as a PNG file, drawn by the browser.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use leptos::prelude::document;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

use crate::charts::Chart;

/// Twice the pixels, to stay sharp on a slide or in print.
const DENSITY: u32 = 2;
const MARGIN: u32 = 32;

pub async fn png(chart: &Chart) -> Option<Vec<u8>> {
    let image = HtmlImageElement::new().ok()?;
    image.set_src(&format!("data:image/svg+xml;base64,{}", STANDARD.encode(&chart.svg)));
    JsFuture::from(image.decode()).await.ok()?;

    let (width, height) = (chart.size.width * DENSITY, chart.size.height * DENSITY);
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    canvas.set_width(width + 2 * MARGIN);
    canvas.set_height(height + 2 * MARGIN);
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.set_fill_style_str("white");
    context.fill_rect(0.0, 0.0, canvas.width().into(), canvas.height().into());
    let [margin, width, height] = [MARGIN, width, height].map(f64::from);
    context
        .draw_image_with_html_image_element_and_dw_and_dh(&image, margin, margin, width, height)
        .ok()?;
    STANDARD.decode(canvas.to_data_url().ok()?.split_once(',')?.1).ok()
}
