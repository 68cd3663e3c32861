/** Forms and confirmations. Services judge what is entered; a form only shows their refusals in the right place. */
package org.wattledger.ui.form;
