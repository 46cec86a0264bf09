//! The window, and the widths that the style sheets give things in it.

/// In CSS pixels, as the style sheets have them.
const PHONE: f64 = 640.0;
const TWO_COLUMNS: f64 = 1000.0;
const TABS: f64 = 1220.0;
const WIDEST_PAGE: f64 = 1760.0;

#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::ui) struct Device {
    pub(in crate::ui) ratio: f64,
    pub(in crate::ui) width: f64,
    pub(in crate::ui) height: f64,
    pub(in crate::ui) can_hover: bool,
    pub(in crate::ui) prefers_dark: bool,
    pub(in crate::ui) is_printing: bool,
    /// Counts the changes, so that canvases are painted again.
    pub(in crate::ui) epoch: u32,
}

impl Device {
    pub(in crate::ui) fn is_phone(self) -> bool {
        self.width < PHONE
    }

    pub(in crate::ui) fn has_two_columns(self) -> bool {
        self.width >= TWO_COLUMNS
    }

    /// Whether the header has room for a tab for each main view.
    pub(in crate::ui) fn has_tabs(self) -> bool {
        self.width >= TABS
    }

    fn side_column(self) -> f64 {
        (self.width * 0.32).clamp(340.0, 480.0)
    }

    /// Within the card of a picture.
    pub(in crate::ui) fn picture_width(self) -> f64 {
        if self.has_two_columns() {
            self.width.min(WIDEST_PAGE) - self.side_column() - 98.0
        } else {
            self.width - 42.0
        }
    }

    /// Within any other card.
    pub(in crate::ui) fn text_width(self) -> f64 {
        if self.has_two_columns() {
            self.side_column() - 34.0
        } else {
            self.picture_width()
        }
    }

    /// Of a line on a projector, whose type grows with the screen, in pixels of a desk's type.
    pub(in crate::ui) fn projected_width(self) -> f64 {
        let rem = (0.016 * self.width)
            .min(0.0285 * self.height)
            .clamp(16.0, 40.0);
        (self.width / rem - 2.4) * 16.0
    }
}
