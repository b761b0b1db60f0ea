# The helicopter of the built-in program `helicopter`, in place of the piezo and the potentiometer.
# That program draws nothing, so the display is unplugged.
format: 1
display: none
parts:
  piezo: none
  pot: none
  arm: {type: helicopter, pwm: RB3, pot: RB13}
