/** Tests in a real browser against the packaged product. They share one server and one Chromium, through {@code Visit}. */
package org.wattledger.ui.browser;
