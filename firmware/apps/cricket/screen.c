#include "apps/cricket/screen.h"

#include "drivers/threads.h"
#include "support/panel.h"

#define ROW_PITCH 20
#define COLDEST 41000
#define HOTTEST 122000

static const Box outline = {16, 73, 288, 36};
static const Box tube = {224, 146, 6, 66};

static void draw_cricket(void) {
  const Colour pale = RGB(0xC8F0B8);
  draw_line((Point){41, 25}, (Point){46, 10}, 1, pale);
  draw_line((Point){46, 10}, (Point){53, 4}, 1, pale);
  draw_line((Point){43, 26}, (Point){54, 15}, 1, pale);
  draw_triangle((Point){34, 27}, (Point){12, 12}, (Point){8, 23}, pale);
  draw_rounded_box((Box){9, 26, 30, 10}, 5, PANEL_GREEN);
  draw_disc((Point){41, 30}, 5, PANEL_GREEN);
  tft_fill((Box){42, 28, 2, 2}, PANEL_BACKGROUND);
  draw_line((Point){26, 33}, (Point){16, 24}, 2, RGB(0x309050));
  draw_line((Point){16, 24}, (Point){10, 43}, 1, pale);
  draw_line((Point){30, 35}, (Point){27, 43}, 1, pale);
  draw_line((Point){36, 35}, (Point){41, 43}, 1, pale);
}

/// Half the height of the song's outline, at a time within a chirp and its pause.
static int swing_at(const CricketSong* song, Microseconds time) {
  const Microseconds within = time % (song->length + song->gap);
  if (time >= cricket_chirp_length(song) || within >= song->length) {
    return 0;
  }
  const Microseconds from_edge = within < song->length - within ? within : song->length - within;
  const Microseconds ramp = cricket_ramp(song);
  return (int)((from_edge < ramp ? from_edge : ramp) * (uint32_t)(outline.height / 2) / ramp);
}

static void draw_outline(const CricketSong* song) {
  const uint64_t period = cricket_chirp_length(song) + song->pause;
  const int middle = outline.y + outline.height / 2;
  for (int x = 0; x < outline.width; ++x) {
    const int swing = swing_at(song, (Microseconds)(period * (2 * x + 1) / (2 * outline.width)));
    tft_fill((Box){outline.x + x, outline.y, 1, outline.height + 1}, PANEL_CARD);
    tft_fill((Box){outline.x + x, middle - swing, 1, 2 * swing + 1}, PANEL_GREEN);
  }
}

static void draw_thermometer(uint32_t fahrenheit) {
  const int warmth = fahrenheit > HOTTEST ? HOTTEST - COLDEST : (int)fahrenheit - COLDEST;
  const int empty = tube.height - warmth * tube.height / (HOTTEST - COLDEST);
  tft_fill((Box){tube.x, tube.y, tube.width, empty}, PANEL_BACKGROUND);
  tft_fill((Box){tube.x, tube.y + empty, tube.width, tube.height - empty}, PANEL_RED);
  draw_disc((Point){tube.x + tube.width / 2, tube.y + tube.height + 6}, 7, PANEL_RED);
}

static void show_song(const CricketSong* song) {
  static Field fields[] = {{{80, 128}, 10, 2},
                           {{80, 128 + ROW_PITCH}, 10, 2},
                           {{80, 128 + 2 * ROW_PITCH}, 10, 2},
                           {{80, 128 + 3 * ROW_PITCH}, 10, 2},
                           {{80, 128 + 4 * ROW_PITCH}, 10, 2},
                           {{238, 146}, 6, 2},
                           {{238, 168}, 11, 1},
                           {{238, 194}, 6, 2}};
  const uint32_t fahrenheit = cricket_temperature(song);
  field_show(&fields[0], PANEL_TEXT, "%u", song->syllables);
  field_show(&fields[1], PANEL_TEXT, "%k Hz", to_one_place(song->frequency));
  field_show(&fields[2], PANEL_TEXT, "%k ms", to_one_place(song->length));
  field_show(&fields[3], PANEL_TEXT, "%k ms", to_one_place(song->gap));
  field_show(&fields[4], PANEL_TEXT, "%k ms", to_one_place(song->pause));
  const bool is_on_scale = fahrenheit <= HOTTEST;
  field_show(&fields[5], PANEL_AMBER, is_on_scale ? "%k" DEGREE_SIGN "C" : ">50" DEGREE_SIGN "C",
             to_one_place(celsius_of(fahrenheit)));
  field_show(&fields[6], PANEL_LABEL, is_on_scale ? "%k" DEGREE_SIGN "F" : "",
             to_one_place(fahrenheit));
  field_show(&fields[7], PANEL_GREEN, "%k", to_one_place(cricket_chirps_a_minute(song)));
  draw_thermometer(fahrenheit);
  draw_outline(song);
}

static bool is_same_song(const CricketSong* a, const CricketSong* b) {
  return a->syllables == b->syllables && a->frequency == b->frequency && a->length == b->length &&
         a->gap == b->gap && a->pause == b->pause;
}

void screen_run(const CricketSong* song) {
  static const char* const labels[] = {"SYLLABLES", "FREQUENCY", "LENGTH", "GAP", "PAUSE"};
  panel_open("Cricket", "Snowy tree cricket");
  draw_cricket();
  panel_card((Box){8, 54, 304, 62}, "ONE CHIRP AND ITS PAUSE");
  panel_card((Box){8, 122, 198, 110}, "");
  for (int row = 0; row < 5; ++row) {
    panel_label((Point){16, 132 + row * ROW_PITCH}, labels[row]);
  }
  panel_card((Box){212, 122, 100, 110}, "DOLBEAR'S LAW");
  panel_label((Point){238, 214}, "chirps/min");

  // A thread can change the song while it is being drawn, so a copy is drawn.
  CricketSong shown = {0};
  for (;;) {
    if (!is_same_song(&shown, song)) {
      shown = *song;
      show_song(&shown);
    }
    threads_sleep(PANEL_REFRESH_MS);
  }
}
