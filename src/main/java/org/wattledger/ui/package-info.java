/**
 * The Vaadin views. They are thin: services decide and calculate, and views show.
 *
 * <h2>Adding a view</h2>
 *
 * Extend {@code part.View}, take services in the constructor, and annotate it. No other file changes.
 *
 * <pre>
 * &#64;Route(value = "tariffs", layout = MainLayout.class)
 * &#64;LowestRole(Role.VIEWER)  // without it, nobody gets in
 * &#64;Scoped                   // only if it keeps to Visitor.reach(); without it, no limited user gets in
 * &#64;InNavigation(section = Section.SET_UP, order = 30, label = "tariffs.title", icon = VaadinIcon.EURO)
 * </pre>
 *
 * A tab is a {@code @Singleton} that implements {@code meter.MeterTab} or {@code setup.BusTab}, and
 * {@code shell.TopBarItem} adds to the top bar in the same way. Do not give Vaadin
 * {@code @NpmPackage}, {@code @CssImport} or {@code @JsModule}: they make it rebuild its bundle. Browser code and styles
 * go under {@code frontend/}.
 *
 * <h2>Parts</h2>
 *
 * <ul>
 *   <li>{@code text}: {@code Words.say} for every message, and {@code Numbers}, {@code Scale}, {@code Times}, {@code Names}.
 *   <li>{@code part}: {@code PageHeader}, {@code Card}, {@code Figure}, {@code Facts}, {@code Status} badges, {@code
 *       Notice}, {@code EmptyState}, {@code Disclosure}, {@code Layouts}; {@code Actions} for buttons that check a role;
 *       {@code Address} for filters that can be shared; {@code Updates} for periodic push and slow work; {@code
 *       JobProgress}.
 *   <li>{@code form}: {@code FormDialog}, which puts a {@code Refusal} under its field, and {@code Confirmation}.
 *   <li>{@code table}: {@code Table}, which every table is, and whose cells keep their unrounded values.
 *   <li>{@code period}: {@code PeriodPicker}.
 *   <li>{@code chart}: {@code Chart} and its kinds of {@code Plot}.
 *   <li>{@code session}: {@code Visitor}, who is signed in, and which sites and meters they may see.
 * </ul>
 */
package org.wattledger.ui;
