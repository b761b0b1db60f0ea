bigboard_tests(ui_plot SANITIZED)
