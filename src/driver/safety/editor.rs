//! How a maker arranges a safety module's settings for editing.

pub struct SettingsPage {
    /// The title and the parameter of each column in the table of motion functions.
    pub function_columns: Vec<(String, &'static str)>,
    pub functions: Vec<FunctionRow>,
    pub cards: Vec<SettingsCard>,
}

/// A motion function, such as SLS.
pub struct FunctionRow {
    pub name: &'static str,
    /// For each column, the name of the function's field, if it has one there.
    pub fields: Vec<Option<String>>,
}

pub struct SettingsCard {
    pub title: String,
    /// A parameter whose elements stand side by side, above the rows.
    pub side_by_side: Option<&'static str>,
    /// The names of the fields that get a row each.
    pub rows: &'static [&'static str],
}
