bigboard_library(PUBLIC ui_stream tests_support)
target_compile_options(tests_ui_link_support PRIVATE -O0)
