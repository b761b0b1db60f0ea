if(BIGBOARD_HAS_WINDOW)
  bigboard_library(PUBLIC sim_io PRIVATE PkgConfig::PORTAUDIO)
endif()
