/** The form of a meter: polled, virtual, or fed by hand. */
package org.wattledger.ui.meter.form;
