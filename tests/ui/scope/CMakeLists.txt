bigboard_tests(ui_scope SANITIZED)
