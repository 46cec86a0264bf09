//! A hook for the size of an element.

use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

/// Reports the size of an element, at once and whenever it changes.
#[hook]
pub(super) fn use_size(element: NodeRef, report: Callback<(f64, f64)>) {
    use_effect_with(element, move |element| {
        let element = element.cast::<Element>();
        let measure = {
            let element = element.clone();
            move || {
                element
                    .iter()
                    .map(Element::get_bounding_client_rect)
                    .for_each(|area| report.emit((area.width(), area.height())))
            }
        };
        measure();
        let callback = Closure::<dyn Fn()>::new(measure);
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok();
        observer
            .iter()
            .zip(&element)
            .for_each(|(observer, element)| observer.observe(element));
        move || {
            observer.inspect(ResizeObserver::disconnect);
            drop(callback);
        }
    });
}
