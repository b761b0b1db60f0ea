/* The peripheral library that course programs call. */
#pragma once

#include <GenericTypeDefs.h>
#include <peripheral/adc10.h>
#include <peripheral/cmp.h>
#include <peripheral/cvref.h>
#include <peripheral/dma.h>
#include <peripheral/i2c.h>
#include <peripheral/incap.h>
#include <peripheral/int.h>
#include <peripheral/nvm.h>
#include <peripheral/osc.h>
#include <peripheral/outcompare.h>
#include <peripheral/ports.h>
#include <peripheral/power.h>
#include <peripheral/pps.h>
#include <peripheral/reset.h>
#include <peripheral/rtcc.h>
#include <peripheral/spi.h>
#include <peripheral/system.h>
#include <peripheral/timer.h>
#include <peripheral/uart.h>
#include <peripheral/wdt.h>
#include <sys/attribs.h>
#include <sys/kmem.h>
#include <sys/minmax.h>
#include <xc.h>
