bigboard_tests(ui_pacing)
