# Birdsong at its busiest: singing while the display is redrawn and serial text goes both ways.
format: 1
name: Birdsong keeps its budgets
firmware: birdsong

steps:
  - case: It starts within half a second
  - wait_for: birdsong ready
    within: 500ms
  - wait: 500ms

  - case: The cardinal's song keeps its sample clock
  - press: button 4
  - send: $help\r$status\r
  - wait_for: done
  - wait: 50ms
  - expect:
      sounds: 6
      each_sound: {length: 260ms ± 1ms, period: 390ms ± 0.1%}
      sample_rate: 44004Hz ± 1Hz
      jitter: at most 40cyc
      clicks: 0

  - case: A press cuts a sound short with no click
  - press: button 2
    for: 90ms
  - press: button 1
  - wait_for: done
  - expect: {clicks: 0}

  - case: A song that is sent plays
  - send_song: cardinal
  - wait_for: playing
  - wait_for: done
  - expect:
      no_serial: error
      sounds: 6
      clicks: 0
      findings: none

  - case: A song of format 2 keeps the sample clock too
  - send_song: finch
  - wait_for: playing
  - send: $help\r$status\r
  - wait_for: done
  - wait: 50ms
  - expect:
      no_serial: error
      sounds: 5
      jitter: at most 40cyc
      findings: none

budgets:
  TIMER_2: {cycles: 60%, latency: 60cyc, overruns: 0, lost: 0}
  TIMER_1: {overruns: 0, lost: 0}
  UART_2: {cycles: 20us}
  load: 30%
  stack: 2KB
  proven: {TIMER_2: 60%, TIMER_1: 50, UART_2: 20us}
