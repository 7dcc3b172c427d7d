site_name: territory
site_description: Balanced, contiguous territories with the least driving
site_dir: build/site
use_directory_urls: false  # so that the site also works from a folder
strict: true

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: readthedocs
  highlightjs: false  # which would be fetched from another server
extra_css: [site.css]

markdown_extensions:
  - pymdownx.highlight: {noclasses: true}
  - pymdownx.superfences
  - toc: {permalink: true}

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [python]
          options:
            docstring_section_style: list
            filters: ["!^_"]
            heading_level: 3
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            show_root_full_path: false
            show_root_heading: true
            show_source: false

nav:
  - Home: index.md
  - install.md
  - Tutorials:
      - Planner: tutorials/planner.md
      - Analyst: tutorials/analyst.md
      - Researcher: tutorials/researcher.md
  - Planning:
      - design.md
      - app.md
      - controls.md
      - rules.md
      - problem.md
  - Data:
      - files.md
      - places.md
      - travel-times.md
      - maps.md
      - large.md
      - cluster.md
  - Reference:
      - command-line.md
      - python.md
      - reference.md
  - Inside:
      - results.md
      - engine.md
      - methods.md
      - architecture.md
