if(BIGBOARD_HAS_WINDOW)
  bigboard_tests(tests_ui_desktop)
endif()
