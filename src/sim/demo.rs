//! The demo plant: the project in `assets/demo.ron`, with a simulator behind each connection.

use std::path::Path;

use crate::catalog::Catalog;
use crate::project::{self, Project, ProjectError};

pub fn project(catalog: &Catalog) -> Result<Project, ProjectError> {
    let text = include_str!("../../assets/demo.ron");
    Ok(project::parse(text, Path::new("demo.ron"), catalog)?.project)
}
